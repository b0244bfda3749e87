/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * The Java half of Standstill. The VM finds out who could wake whom; this side decides what to say. Start at
 * {@link jdk.internal.deadlock.Detector}.
 *
 * <p>All of it runs inside an application that is hung and may be broken. So it calls no application code, not even
 * {@code toString} or {@code Thread.getId}, and the VM shows no agent the classes that it loads. It takes no lock that
 * a stuck thread could hold, which rules out {@code System.err}, logging and locales. It starts no thread. It uses no
 * lambda, stream, regular expression, formatter or generated method of a record, whose classes a stuck thread could be
 * initializing.
 */
package jdk.internal.deadlock;
