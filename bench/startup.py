"""Seconds from starting a kernel to its first answer, for tfslab beside ipykernel.

Run it with a Python that has ipykernel, after `node install.js`.
"""

import statistics
import time

import zmq
from jupyter_client import KernelManager

ROUNDS = 15
GRAMMAR = "bot sub [s, np, vp]. kim ---> np. sleeps ---> vp. r rule s ===> cat> np, cat> vp."
CELLS = {"tfslab": GRAMMAR + ' ?- parse "kim sleeps".', "python3": "1 + 1"}


def first_answer(kernel):
    manager = KernelManager(kernel_name=kernel)
    # By default a client tries to connect every 100 to 200 ms, which would be most of what is measured.
    context = zmq.Context()
    context.setsockopt(zmq.RECONNECT_IVL, 5)
    start = time.perf_counter()
    manager.start_kernel()
    client = manager.client(context=context)
    client.start_channels(hb=False)
    reply = client.execute(CELLS[kernel], reply=True, timeout=60)
    seconds = time.perf_counter() - start
    assert reply["content"]["status"] == "ok", reply["content"]
    client.stop_channels()
    manager.shutdown_kernel(now=True)
    return seconds


times = {kernel: [] for kernel in CELLS}
for _ in range(ROUNDS):
    for kernel, seconds in times.items():
        seconds.append(first_answer(kernel))
ours, theirs = (statistics.median(seconds) for seconds in times.values())
print(f"tfslab {ours:.3f} s, ipykernel {theirs:.3f} s, ratio {ours / theirs:.2f} (medians of {ROUNDS})")
