"""The recipe of the mention ranker, which is trained on the finished encoder's output."""
