# Time and memory on large polygons, for sizing a job.
version: 1
families: [random]
groups:
  - {algorithms: [delaunay, channels], sizes: [1000000], ranks: [1, 2, 3]}
  - {algorithms: [pram], sizes: [100000], ranks: [1, 2, 3]}
