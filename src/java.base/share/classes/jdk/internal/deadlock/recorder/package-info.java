/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * The hooks through which the class library tells the trace recorder what it does.
 */
package jdk.internal.deadlock.recorder;
