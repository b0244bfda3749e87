/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package primes;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import org.junit.Test;

public class PrimesTest {
    @Test
    public void squaresAreNotPrime() {
        assertFalse(Primes.isPrime(49));
    }

    @Test
    public void countsInParallel() {
        assertEquals(9592, Primes.countBelow(100_000));
    }
}
