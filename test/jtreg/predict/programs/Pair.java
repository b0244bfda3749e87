/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/** Two monitors, to be taken in either order. */
final class Pair {
    final Object a = new Object();
    final Object b = new Object();

    void forth() {
        Turns.nest(a, b);
    }

    void back() {
        Turns.nest(b, a);
    }
}
