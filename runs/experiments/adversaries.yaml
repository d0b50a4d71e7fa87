# Each algorithm against each adversary; then healing's epochs against n, and against the crashes.
version: 1
algorithms: [delaunay, leader, small-memory, pram, channels, proximity, waves, fans, healing]
families: [office, random]
sizes: [30]
seeds: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
timeout: 300
groups:
  - {name: none}
  - {name: ssync, scheduler: ssync}
  - {name: async, scheduler: async}
  - {name: non-rigid, non_rigid: 1}
  - {name: one crash, crashes: 1}
  - {name: private frames, frames: private}
  - {name: scattered starts, starts: scattered}
  - {name: all, scheduler: async, non_rigid: 1, crashes: 1, frames: private, starts: scattered}
  - name: all, on larger polygons
    algorithms: [healing]
    families: [office, random, pillars]
    sizes: [50, 100, 200, 400]
    seeds: [1, 2, 3]
    scheduler: async
    non_rigid: 1
    crashes: 1
    frames: private
    starts: scattered
  - name: all, with more crashes
    algorithms: [healing]
    families: [office]
    sizes: [100]
    seeds: [1, 2, 3]
    scheduler: async
    non_rigid: 1
    crashes: [0, 2, 4, 8, 16, 32]
    frames: private
    starts: scattered
