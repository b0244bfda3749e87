/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.permits;

import java.util.ArrayList;
import java.util.List;

/** A value for each unit. */
final class Table<T> {
    private final List<T> values = new ArrayList<>();
    private final T absent;

    Table(T absent) {
        this.absent = absent;
    }

    T get(long index) {
        return index < values.size() ? values.get((int) index) : absent;
    }

    /** Returns the value before. */
    T put(int index, T value) {
        while (values.size() <= index) {
            values.add(absent);
        }
        return values.set(index, value);
    }

    T remove(int index) {
        return put(index, absent);
    }
}
