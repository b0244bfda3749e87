/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/**
 * The VM's natives and flags, and the private fields of the JDK's classes.
 */
package jdk.internal.deadlock.vm;
