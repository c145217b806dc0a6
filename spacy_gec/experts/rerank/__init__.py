"""The reranker's features and score (Mizumoto and Matsumoto 2016)."""
