"""The allowable-stress checks of Amir and Hasegawa."""
