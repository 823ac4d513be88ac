"""File formats. Each gives or takes a document, and knows no analysis."""
