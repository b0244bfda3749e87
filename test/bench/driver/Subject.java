/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.Map;

/** One side of a comparison, for the length of one round. */
interface Subject extends AutoCloseable {
    /** Called when all the sides have been launched. It leaves the machine idle. */
    default void warmUp() throws Exception {
    }

    /** Takes one sample of each metric. It leaves the machine idle. */
    Map<String, Double> measure() throws Exception;

    @Override
    default void close() {
    }
}
