"""Terms, their TF-IDF weights, key phrases and near-duplicates."""
