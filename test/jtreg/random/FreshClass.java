/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/** The template of the classes that {@link LockProps.Initialization} defines. */
final class FreshClass {
    static {
        LockProps.Initialization.INITIALIZER.get().run();
    }

    private FreshClass() {
    }
}
