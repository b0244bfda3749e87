/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

/**
 * An object of the application, as far as a report tells of it.
 *
 * @param className the name of its class
 * @param typeName the same as a programmer writes it, which differs for an array
 * @param mirrored if it is a {@code Class}, the name of that class; else null
 * @param identity tells it from other objects
 * @param state the state of a synchronizer, or of the {@code Phaser} that this is a node of; else null
 */
public record Subject(String className, String typeName, String mirrored, int identity, Long state) {
    /** Names its monitor so that it can be recognized in the entries of its holder and of its waiters. */
    public String monitorName() {
        return "monitor of "
                + (mirrored != null ? "class " + mirrored : typeName + '@' + Integer.toHexString(identity));
    }
}
