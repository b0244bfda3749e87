/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

#include "precompiled.hpp"
#include "deadlock/waitRecord.hpp"

WaitRecord::~WaitRecord() {}
