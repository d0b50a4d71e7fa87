# The paper's Table 1, by measurement. Each algorithm goes as far as its cost allows.
version: 1
families: [random, office, pillars]
seeds: [1, 2, 3]
timeout: 600
groups:
  - algorithms: [leader]
    sizes: [100, 300, 1000, 3000, 10000, 30000, 100000]
  - algorithms: [pram]
    sizes: [100, 300, 1000, 3000, 10000, 30000, 100000]
  - algorithms: [channels, fans]
    sizes: [100, 300, 1000, 3000, 10000, 30000, 100000]
  - algorithms: [proximity]
    sizes: [40, 70, 100, 200, 300, 500]
  - algorithms: [small-memory]
    sizes: [100, 300, 1000, 3000, 10000]
  - algorithms: [delaunay]
    sizes: [100, 300, 1000, 3000, 10000, 30000, 100000]
  - algorithms: [waves]
    sizes: [100, 300, 1000, 3000, 10000, 30000]
    depth: true
