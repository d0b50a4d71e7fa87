# Time against ranks and threads. The first rank is the coordinator, so 1, 2, 3 and 5 ranks are 1, 1, 2 and 4 hosts.
version: 1
families: [random]
algorithms: [waves, pram, delaunay]
sizes: [10000]
repeats: 3
timeout: 600
groups:
  - {name: strong, threads: [1, 2]}
  - {name: strong, ranks: [2, 3, 5]}
  - {name: weak, weak: true, sizes: [2000], ranks: [2, 3, 5]}
