/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

/** A balanced tree of small objects. */
final class Tree {
    /** With compressed references: a header of 12 bytes, and the fields. */
    private static final int NODE_BYTES = 32;

    final Tree left;
    final Tree right;
    final long size;

    private Tree(long size) {
        long below = size - 1;
        this.size = size;
        left = below / 2 == 0 ? null : new Tree(below / 2);
        right = below == 0 ? null : new Tree(below - below / 2);
    }

    static Tree ofMebibytes(int mebibytes) {
        return mebibytes == 0 ? null : new Tree(((long) mebibytes << 20) / NODE_BYTES);
    }
}
