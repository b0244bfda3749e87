/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Log4j 1.2.13 can deadlock when a message's toString logs, and a run that does not hang shows it
 * @library /lib /test-jars/log4j.jar
 * @build standstill.* Judge Log4jTest
 * @run driver Judge Log4jTest
 */

import java.io.StringWriter;
import org.apache.log4j.Appender;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;

public class Log4jTest {
    /** Log4j locks a logger and then its appender, and renders the message inside both. */
    private static Logger logger(String name, Appender appender) {
        Logger logger = Logger.getLogger(name);
        logger.setAdditivity(false);
        logger.addAppender(appender);
        return logger;
    }

    private static Appender appender() {
        return new WriterAppender(new SimpleLayout(), new StringWriter());
    }

    public static void riskyLoggingFromToString() throws Exception {
        Appender shared = appender();
        Logger orders = logger("orders", shared);
        Logger prices = logger("prices", shared);
        Object order = new Object() {
            @Override
            public String toString() {
                prices.info("pricing an order"); // wants
                return "an order";
            }
        };
        Turns.apart(() -> orders.info(order), // holds
                () -> prices.info("new prices")); // holds, wants
    }

    public static void safeRenderedBeforeLogging() throws Exception {
        Appender shared = appender();
        Logger mail = logger("mail", shared);
        Logger addresses = logger("addresses", shared);
        Object letter = new Object() {
            @Override
            public String toString() {
                addresses.info("addressing a letter");
                return "a letter";
            }
        };
        Turns.apart(() -> mail.info(letter.toString()), () -> addresses.info("new addresses"));
    }
}
