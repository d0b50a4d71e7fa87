# Time against ranks. The first rank is the coordinator, so these are 1, 1, 2, 4 and 8 hosts.
version: 1
families: [random]
ranks: [1, 2, 3, 5, 9]
repeats: 3
timeout: 600
groups:
  - {name: strong, algorithms: [delaunay, channels], sizes: [10000]}
  - {name: strong, algorithms: [pram], sizes: [5000]}
  - {name: weak, weak: true, algorithms: [delaunay, channels, pram], sizes: [1000], ranks: [2, 3, 5, 9]}
