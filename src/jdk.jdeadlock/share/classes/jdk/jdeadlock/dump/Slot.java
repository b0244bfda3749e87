/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.dump;

/**
 * A field of one object.
 *
 * @param position tells it from all other fields and elements
 */
public record Slot(Heap heap, long position, int type) {
    public boolean isObject() {
        return type == Hprof.OBJECT;
    }

    /** Returns the value of a field of objects; it may be null. */
    public Instance object() {
        return heap.withId(heap.hprof.id(position));
    }

    /** Returns the value of an integral field; 1 for true. */
    public long number() {
        MappedFile file = heap.hprof.file;
        return switch (heap.hprof.sizeOf(type, position)) {
            case Byte.BYTES -> (byte) file.u1(position);
            case Short.BYTES -> (short) file.u2(position);
            case Integer.BYTES -> file.s4(position);
            default -> file.s8(position);
        };
    }
}
