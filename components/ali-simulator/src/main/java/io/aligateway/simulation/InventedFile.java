package io.aligateway.simulation;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Kind;
import io.aligateway.nena.NenaWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;

/** A carrier's NENA file of homes, businesses and cell sectors. The same arguments give the same bytes. */
public record InventedFile(String companyId, LocalDate date, int cycle, long seed) {

    /** Area codes 200 to 999, each with the 10,000 lines of its 555 exchange. */
    public static final int NUMBERS = 8_000_000;

    /**
     * Writes inserts for a run of the invented numbers, between a header and a trailer.
     *
     * @param first the index of the first number; files whose runs do not overlap load without a rejection
     */
    public void write(OutputStream out, int first, int records) throws IOException {
        Random random = new Random(seed);
        Town town = Town.of("");
        NenaWriter writer = new NenaWriter(out);
        FileHeader header = FileHeader.of("SAMPLE TELEPHONE", date, cycle);
        writer.write(header);
        for (int index = first; index < first + records; index++) {
            writer.write(record(index % NUMBERS, town, random));
        }
        writer.write(FileTrailer.closing(header, records));
        writer.flush();
    }

    private AliRecord record(int index, Town town, Random random) {
        String number = (200 + index / 10_000) + "555"
                + Integer.toString(10_000 + index % 10_000).substring(1);
        AliRecord.Builder record = AliRecord.builder(Kind.NENA)
                .set(Field.FUNCTION, "I")
                .set(Field.NUMBER, number)
                .set(Field.PILOT_NUMBER, number)
                .set(Field.COMPANY_ID, companyId)
                .set(Field.TYPE_OF_SERVICE, "0")
                .set(Field.COUNTY_ID, "025")
                .set(Field.ZIP, town.zip())
                .set(Field.EXTRACT_DATE, date.toString())
                .set(Field.EXPANDED_EXTRACT_DATE, date.toString());
        town.address(random, record);
        if (random.nextInt(10) == 0) {
            record.set(Field.CLASS_OF_SERVICE, "WRLS")
                    .set(Field.CUSTOMER_NAME, "Sample WRLS 888-555-0111")
                    .set(Field.CELL_SITE, Integer.toString(10_000 + random.nextInt(90_000)))
                    .set(Field.SECTOR, Integer.toString(1 + random.nextInt(3)));
            Town.position(random, record, town.latitude(), town.longitude(), 6000, 4);
        } else {
            town.subscriber(random, record);
        }
        for (Field field :
                List.of(Field.CUSTOMER_NAME, Field.STREET, Field.STREET_SUFFIX, Field.COMMUNITY, Field.LOCATION)) {
            Meaning.upperCase(record, field);
        }
        return record.build();
    }
}
