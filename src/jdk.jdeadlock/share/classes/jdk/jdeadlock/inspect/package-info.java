/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * The tracer for heap dumps. It does for a dump what the VM's {@code library} and {@code trace} do for a live heap,
 * and hands its waits to the same rules. {@link jdk.jdeadlock.inspect.Inspection} has the flow, and
 * {@link jdk.jdeadlock.inspect.Field} and {@link jdk.jdeadlock.inspect.WaitNode} what differs between releases.
 */
package jdk.jdeadlock.inspect;
