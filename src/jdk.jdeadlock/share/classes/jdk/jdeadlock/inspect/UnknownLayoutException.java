/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.inspect;

/** An object of the JDK's is not as any known release has it. The thread in question counts as running. */
final class UnknownLayoutException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnknownLayoutException(Field field) {
        super(field.name(), null, false, false);
    }
}
