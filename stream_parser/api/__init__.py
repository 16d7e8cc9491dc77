"""`Parser`, `Stream`, and the pipeline that joins a reader, the engine and a writer."""
