"""A local worker: pickled batches come in on standard input, and their outcomes leave on standard output."""

import gc
import os
import pickle
import queue
import threading
from typing import Any, BinaryIO


def _listen(pipe: BinaryIO, requests: "queue.SimpleQueue[Any]") -> None:
    # However the parent ends, its end of the pipe closes. That stops the worker in the middle of a row.
    try:
        while True:
            requests.put(pickle.load(pipe))
    finally:
        os._exit(0)


def main() -> None:
    gc.set_threshold(200_000)  # as for a command: starting up and reading cases make little garbage
    # On Windows, loading a library such as NumPy asks about standard input, and waits for ever while a
    # thread is reading that. So the pipe is read by another descriptor.
    pipe = os.fdopen(os.dup(0), "rb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not get among the replies
    from retwall.studies.work import run_batch

    requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, requests), daemon=True).start()
    job = requests.get()
    while True:
        try:
            reply: object = run_batch(job, requests.get())
        except Exception as error:
            reply = error
        try:
            pickle.dump(reply, replies)
            replies.flush()
        except OSError:
            os._exit(0)


if __name__ == "__main__":
    main()
