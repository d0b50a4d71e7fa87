"""What runs/example/guard_plan.cpp does, with the package that Python finds."""

import sys

import coopguard

polygon = coopguard.read_polygon(sys.argv[1])
few = coopguard.solve(polygon, fewest=True)
ran = coopguard.run(polygon, algorithm='waves')
assert coopguard.verify(polygon, few.guards).verified and coopguard._sweep.program()
for name, result in [('few', few), ('ran', ran)]:
    with open(f'{name}.json', 'w') as file:
        file.write(result.to_json())
