version: 1
timeout: 60
seeds: [3]
groups:
  - name: sizes
    algorithms: [leader]
    families: [random]
    sizes: [20, 40]
    holes: [10%]
  - name: weak
    families: comb
    sizes: 20
    ranks: [3]
    weak: true
    repeats: 2
