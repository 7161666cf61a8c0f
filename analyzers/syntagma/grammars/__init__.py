"""Users' own context-free grammars: reading them, parsing with them and training them."""
