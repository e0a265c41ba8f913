"""Workshop drawings, from meshes and boundaries and without the CAD kernel.

A point of a view or of the paper is the complex number x + iy, in millimetres.
"""
