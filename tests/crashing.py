"""A job for the kernel's process that fails as the kernel may."""

import os


def crash():
    yield "sewing"
    os.write(2, b"chatter\n" * 50_000 + b"Standard_Failure: no luck\n")
    os._exit(3)
