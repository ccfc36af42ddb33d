"""Solves the benchmark's network with pytraf. The benchmark fills in the two settings."""

import pytraf

network = pytraf.Network.from_tntp("net.txt")
demand = pytraf.Demand.from_tntp(network, "trips.txt")
result = network.assign(demand, gap=float("$GAP"), threads=int("$THREADS"), max_iter=100_000)
print("total:", float(result.links.flow @ result.links.time))
