"""The taggers of release 0.1: MiniLM in ONNX, and the first adapter on RoBERTa."""
