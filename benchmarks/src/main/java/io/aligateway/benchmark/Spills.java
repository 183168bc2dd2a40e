package io.aligateway.benchmark;

import static java.util.Objects.requireNonNull;

import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.InventedCalls;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Invented screens of calls and their rebids, each with its check byte. No two links have a caller or a pANI in common. */
final class Spills {

    static final String LAYOUT = "centurylink-30w";

    private static final int AREA_CODES = 800;
    private static final int SPILLS_IN_AN_AREA = 200;

    private Spills() {}

    /** So many for each of the links. */
    static List<List<byte[]>> of(int links, int count) {
        return IntStream.range(0, links)
                .mapToObj(link -> ofLink(link, AREA_CODES / links, count))
                .toList();
    }

    private static List<byte[]> ofLink(int link, int areas, int count) {
        InventedCalls calls = new InventedCalls(LAYOUT, count, link, () -> LocalDateTime.of(2026, 11, 3, 13, 7));
        Layout layout = Layouts.named(LAYOUT);
        List<byte[]> spills = new ArrayList<>(count);
        while (spills.size() < count) {
            if (calls.next() instanceof AliRecord screen) {
                int area = 200 + link * areas + spills.size() / SPILLS_IN_AN_AREA % areas;
                AliRecord.Builder moved = screen.toBuilder();
                for (Field field : List.of(Field.NUMBER, Field.PILOT_NUMBER, Field.CALLBACK_NUMBER)) {
                    moved.set(field, area + requireNonNull(screen.get(field)).substring(3));
                }
                spills.add(Frame.withCheckByte(layout.encode(moved.build())));
            }
        }
        return spills;
    }
}
