/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Fails the JUnit Jupiter tests that hang, or that leave a thread that can never wake.
 *
 * <p>{@link standstill.junit.DeadlockExtension} opens a {@code Scope} for each class and test, and the {@code Run}
 * judges it when it closes. In between, the {@code Watchdog} keeps a {@code Watch} on user code, which runs on
 * JUnit's thread, or on request as a {@code Call} on a {@code TestThread}.
 *
 * <p>The extension is part of the program under test, so whatever its running threads can reach is never proven
 * stuck. Hence one rule for the whole package: the watchdog reaches none of JUnit's or the test's objects, only the two
 * threads that take part in a {@code Call} refer to it, and threads are known by id. They are found by enumeration,
 * which the detector does not count as reaching them. What JUnit's frames hold does not hide a hang, because their
 * thread is stuck too. It does hide a leak, hence {@code HiddenInstance}.
 *
 * <p>Watched code always has a frame of this package beneath it. That tells the JDK that a wait on the main thread is
 * a test's, and is not meant to serve for ever.
 */
package standstill.junit;
