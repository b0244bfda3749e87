/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package app;

import primes.Primes;

public final class Main {
    public static void main(String[] args) {
        System.out.println(Primes.countBelow(Integer.parseInt(args[0])));
    }
}
