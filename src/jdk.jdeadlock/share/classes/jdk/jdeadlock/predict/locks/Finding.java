/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.predict.locks;

/**
 * A prediction in terms of steps.
 *
 * @param stuck for each party, the step that would never run
 * @param holds for each party, the acquisitions that matter
 * @param witness the steps to run, or null
 */
record Finding(int[] stuck, int[][] holds, StepSet.Frozen witness) {
}
