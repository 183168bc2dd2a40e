package io.aligateway.simulation;

import static java.util.Objects.requireNonNull;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Field;
import io.aligateway.model.Heartbeat;
import io.aligateway.model.Kind;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The traffic of a small 911 centre: calls that overlap, rebids with better and sometimes worse fixes, erases and
 * heartbeats. The same seed and clock give the same messages. Every number has 555 in it.
 */
public final class InventedCalls implements Iterator<AliMessage> {

    private static final int POSITIONS = 4;
    private static final List<String> SECTORS = List.of("N", "SE", "SW");

    private final Town town;
    private final Random random;
    private final Supplier<LocalDateTime> clock;
    private final Map<String, Deque<AliMessage>> answering = new TreeMap<>();
    private long callsLeft;
    private long callsMade;
    private boolean opened;

    /** Calls that suit the layout's state. Each screen shows the clock's time. */
    public InventedCalls(String layout, long calls, long seed, Supplier<LocalDateTime> clock) {
        this.town = Town.of(layout);
        this.callsLeft = calls;
        this.random = new Random(seed);
        this.clock = clock;
    }

    @Override
    public boolean hasNext() {
        return callsLeft > 0 || !answering.isEmpty();
    }

    @Override
    public AliMessage next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        if (!opened || random.nextInt(8) == 0) {
            opened = true;
            return new Heartbeat();
        }
        String position = String.format(Locale.ROOT, "%02d", 1 + random.nextInt(POSITIONS));
        if (!answering.containsKey(position) && callsLeft > 0) {
            callsLeft--;
            answering.put(position, call(position));
        }
        position = answering.containsKey(position)
                ? position
                : answering.keySet().iterator().next();
        Deque<AliMessage> call = requireNonNull(answering.get(position));
        AliMessage message = call.remove();
        if (call.isEmpty()) {
            answering.remove(position);
        }
        return message instanceof AliRecord screen ? stamped(screen) : message;
    }

    private AliRecord stamped(AliRecord screen) {
        LocalDateTime now = clock.get();
        return screen.toBuilder()
                .set(Field.DATE, now.toLocalDate().toString())
                .set(Field.TIME, DateTimeFormatter.ofPattern("HH:mm:ss").format(now))
                .build();
    }

    private Deque<AliMessage> call(String position) {
        // Lines 0000 to 0999 are left to the pANIs. 37 shares no factor with 9,000, so a caller comes again only after
        // all others.
        String caller = town.areaCode() + "555" + (1000 + (callsMade++ * 37 + 100) % 9000);
        AliRecord.Builder screen = AliRecord.builder(Kind.ALI)
                .set(Field.RESPONSE_TYPE, "2")
                .set(Field.POSITION, position)
                .set(Field.NUMBER, caller)
                .set(Field.CALLBACK_NUMBER, caller)
                .set(Field.COMPANY_ID, "SMPL")
                .set(Field.PSAP, town.psap());
        town.address(random, screen);
        Deque<AliMessage> messages = new ArrayDeque<>();
        if (callsMade == 1 || random.nextInt(10) < 7) {
            wireless(screen, messages);
        } else {
            town.subscriber(random, screen);
            messages.add(screen.set(Field.SERVICE, "wireline")
                    .set(Field.PILOT_NUMBER, caller)
                    .set(Field.ESN, Integer.toString(100 + random.nextInt(9)))
                    .set(Field.POLICE, town.name() + " Police")
                    .set(Field.FIRE, town.name() + " Fire")
                    .set(Field.EMS, "County Ambulance")
                    .build());
        }
        messages.add(new Erase(position));
        return messages;
    }

    private void wireless(AliRecord.Builder screen, Deque<AliMessage> messages) {
        boolean california = town.state().equals("CA");
        int sector = random.nextInt(SECTORS.size());
        String pani = (california ? "555511" : town.areaCode() + "555")
                + String.format(Locale.ROOT, "%04d", 100 + random.nextInt(100));
        screen.set(Field.SERVICE, Meaning.WIRELESS)
                .set(Field.PILOT_NUMBER, pani)
                .set(Field.CUSTOMER_NAME, "Sample WRLS 888-555-0111")
                .set(Field.ESN, "311")
                .set(Field.POLICE, "Verify Police")
                .set(Field.FIRE, "Verify Fire")
                .set(Field.EMS, "Verify Meds")
                .set(Field.CLASS_OF_SERVICE, "WPH1");
        switch (town.state()) {
            case "CA" ->
                screen.set(Field.LOCATION, "SMPL TB " + (1200 + random.nextInt(99)) + " C4 " + SECTORS.get(sector))
                        .set(Field.CONFIDENCE_PERCENT, "100")
                        .set(Field.AGENCY_NOTE, town.psap() + " Query caller for location");
            case "OR" -> screen.set(Field.LOCATION, SECTORS.get(sector) + " SECTOR");
            default ->
                screen.set(Field.NUMBER, pani)
                        .set(Field.POST_DIRECTIONAL, SECTORS.get(sector))
                        .set(Field.CELL_SITE, String.format(Locale.ROOT, "%05d", random.nextInt(900)))
                        .set(Field.SECTOR, Integer.toString(sector + 1))
                        .set(Field.SWITCH_ID, "001");
        }
        Town.position(random, screen, town.latitude(), town.longitude(), 6000, 6);
        AliRecord tower = screen.set(Field.UNCERTAINTY_METERS, Integer.toString(1500 + random.nextInt(1500)))
                .build();
        messages.add(tower);

        Town.position(random, screen, degrees(screen, Field.LATITUDE), degrees(screen, Field.LONGITUDE), 900, 6);
        double latitude = degrees(screen, Field.LATITUDE);
        double longitude = degrees(screen, Field.LONGITUDE);
        int uncertainty = 40 + random.nextInt(200);
        for (int rebids = 1 + random.nextInt(3); rebids > 0; rebids--) {
            Town.position(random, screen, latitude, longitude, uncertainty / 2, 6);
            messages.add(screen.set(Field.CLASS_OF_SERVICE, "WPH2")
                    .set(Field.UNCERTAINTY_METERS, Integer.toString(uncertainty))
                    .set(Field.CONFIDENCE_PERCENT, "90")
                    .build());
            uncertainty = uncertainty / 3 + 2;
        }
        if (random.nextInt(6) == 0) {
            messages.add(tower);
        }
    }

    private static double degrees(AliRecord.Builder screen, Field field) {
        return Double.parseDouble(requireNonNull(screen.get(field)));
    }
}
