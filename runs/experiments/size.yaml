# Time and memory on large polygons, for sizing a job.
version: 1
families: [random]
ranks: [1, 3]
groups:
  - {algorithms: [delaunay, channels], sizes: [1000000]}
  - {algorithms: [pram, waves], sizes: [100000]}
