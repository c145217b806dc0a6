"""The teacher: RoBERTa with an adapter, which serves `large`. It needs torch."""
