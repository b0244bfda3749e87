/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Fails the JUnit Jupiter tests that hang, or that leave a thread that can never wake.
 *
 * <p>{@link standstill.junit.DeadlockExtension} opens a {@code Scope} for each class and test, and the {@code Run}
 * judges it when it closes. In between, user code runs as a {@code Call}, usually on a {@code TestThread}, while the
 * {@code Watchdog} looks for hangs.
 *
 * <p>The extension is part of the program under test, so whatever its running threads can reach is never proven
 * stuck. Hence one rule for the whole package: only a {@code Call} refers to the test's objects, only the two threads
 * that take part in it refer to the {@code Call}, and threads are known by id. They are found by enumeration, which
 * the detector does not count as reaching them.
 */
package standstill.junit;
