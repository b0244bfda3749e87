/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package primes;

import java.util.stream.IntStream;

public final class Primes {
    public static boolean isPrime(int n) {
        return n > 1 && IntStream.rangeClosed(2, (int) Math.sqrt(n)).noneMatch(divisor -> n % divisor == 0);
    }

    public static long countBelow(int limit) {
        return IntStream.range(0, limit).parallel().filter(Primes::isPrime).count();
    }
}
