"""The penalty methods: `sumt`, `alm` and `exterior`."""
