/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * Makes predicted deadlocks happen. {@link jdk.jdeadlock.confirm.Confirmer} runs the program again for each risk, with
 * a {@link jdk.jdeadlock.confirm.Plan} for the VM's steering.
 */
package jdk.jdeadlock.confirm;
