/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** {@code RecoverPartialDeadlocks}: makes proven threads leave their waits. Start at {@code Recovery}. */
package jdk.internal.deadlock.recovery;
