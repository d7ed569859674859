"""banns.dask, on a local cluster."""

import os
import signal

from dask.distributed import Client, LocalCluster

import banns
import banns.dask


def test_results_are_whole_and_in_order_when_a_worker_is_killed():
    def make(seed):
        return banns.generate("roommates", agents=0 if seed == 5 else 9, seed=seed)

    found = []
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with cluster, Client(cluster) as client:
        workers = list(client.run(os.getpid).values())
        for result in banns.dask.batch(client, range(1500), make, chunk=20, relax="both"):
            found.append(result)
            if len(found) == 300:
                os.kill(workers[0], signal.SIGKILL)
        assert workers[0] not in client.run(os.getpid).values()
    assert len(set(workers)) == 2
    assert isinstance(found.pop(5), banns.InputError)
    assert found == [banns.solve(make(seed), relax="both", threads=1) for seed in range(1500) if seed != 5]
