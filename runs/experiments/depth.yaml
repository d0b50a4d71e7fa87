# Rounds, broadcasts and distance against the depth D at a fixed n, and against n.
version: 1
algorithms: [waves, delaunay, channels]
seeds: [1, 2]
depth: true
timeout: 600
groups:
  - {families: [rooms], sizes: [10000], rooms: [3, 10, 30, 100, 300, 1000, 2500]}
  - {families: [random, pillars], sizes: [100, 300, 1000, 3000, 10000, 30000]}
