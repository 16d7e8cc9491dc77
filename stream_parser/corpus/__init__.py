"""`corpus`: a folder of files to shards, on Dask, with a manifest to resume from."""
