"""Word senses, synonyms, semantic roles and tone."""
