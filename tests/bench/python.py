"""Calls from Python beside the same in C++, on an office of 10,000 vertices.

    PYTHONPATH=build/python python3 tests/bench/python.py build/tests/coopguard_library_calls
"""

import subprocess
import sys
import time

import coopguard

polygon = coopguard.generate('office', 10_000)
eyes = [point for ring in polygon.xy for point in ring[1:]]
calls = {'solve': (1.05, lambda: coopguard.solve(polygon, fewest=True, effort=1, threads=1).verified),
         'run': (1.05, lambda: coopguard.run(polygon, threads=1).verified),
         'look': (3, lambda: coopguard.look(polygon, eyes))}

print('| call | at most | over C++ | seconds |\n| --- | --- | --- | --- |')
with subprocess.Popen(sys.argv[1], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as peer:
    for name, (target, call) in calls.items():
        ours, theirs = [], []
        for _ in range(9):
            print(name, file=peer.stdin, flush=True)
            theirs.append(float(peer.stdout.readline()))
            start = time.perf_counter()
            result = call()
            ours.append(time.perf_counter() - start)
            del result
        ratio = min(ours) / min(theirs)
        print(f'| {name} | {target} | {ratio:.2f}{", MISSED" * (ratio > target)} | {min(ours):.3f} |')
