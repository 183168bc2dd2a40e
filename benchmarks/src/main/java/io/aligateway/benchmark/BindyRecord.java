package io.aligateway.benchmark;

import org.apache.camel.dataformat.bindy.annotation.DataField;
import org.apache.camel.dataformat.bindy.annotation.FixedLengthRecord;
import org.jspecify.annotations.Nullable;

/** A NENA record as camel-bindy's users declare it. */
@FixedLengthRecord(length = 512)
public final class BindyRecord {

    @DataField(pos = 1, length = 1, trim = true, align = "B")
    private @Nullable String function;

    @DataField(pos = 2, length = 10, trim = true, align = "B")
    private @Nullable String number;

    @DataField(pos = 12, length = 10, trim = true, align = "B")
    private @Nullable String houseNumber;

    @DataField(pos = 22, length = 4, trim = true, align = "B")
    private @Nullable String houseNumberSuffix;

    @DataField(pos = 26, length = 2, trim = true, align = "B")
    private @Nullable String prefixDirectional;

    @DataField(pos = 28, length = 60, trim = true, align = "B")
    private @Nullable String street;

    @DataField(pos = 88, length = 4, trim = true, align = "B")
    private @Nullable String streetSuffix;

    @DataField(pos = 92, length = 2, trim = true, align = "B")
    private @Nullable String postDirectional;

    @DataField(pos = 94, length = 32, trim = true, align = "B")
    private @Nullable String community;

    @DataField(pos = 126, length = 2, trim = true, align = "B")
    private @Nullable String state;

    @DataField(pos = 128, length = 60, trim = true, align = "B")
    private @Nullable String location;

    @DataField(pos = 188, length = 32, trim = true, align = "B")
    private @Nullable String customerName;

    @DataField(pos = 220, length = 1, trim = true, align = "B")
    private @Nullable String classCode;

    @DataField(pos = 221, length = 1, trim = true, align = "B")
    private @Nullable String typeOfService;

    @DataField(pos = 222, length = 4, trim = true, align = "B")
    private @Nullable String exchange;

    @DataField(pos = 226, length = 5, trim = true, align = "B")
    private @Nullable String esn;

    @DataField(pos = 231, length = 10, trim = true, align = "B")
    private @Nullable String pilotNumber;

    @DataField(pos = 241, length = 10, trim = true, align = "B")
    private @Nullable String orderNumber;

    @DataField(pos = 251, length = 6, trim = true, align = "B")
    private @Nullable String extractDate;

    @DataField(pos = 257, length = 4, trim = true, align = "B")
    private @Nullable String countyId;

    @DataField(pos = 261, length = 5, trim = true, align = "B")
    private @Nullable String companyId;

    @DataField(pos = 266, length = 1, trim = true, align = "B")
    private @Nullable String sourceId;

    @DataField(pos = 267, length = 5, trim = true, align = "B")
    private @Nullable String zip;

    @DataField(pos = 272, length = 4, trim = true, align = "B")
    private @Nullable String zipPlus4;

    @DataField(pos = 276, length = 11, trim = true, align = "B")
    private @Nullable String generalUse;

    @DataField(pos = 287, length = 3, trim = true, align = "B")
    private @Nullable String customerCode;

    @DataField(pos = 290, length = 30, trim = true, align = "B")
    private @Nullable String comments;

    @DataField(pos = 320, length = 9, trim = true, align = "B")
    private @Nullable String longitude;

    @DataField(pos = 329, length = 9, trim = true, align = "B")
    private @Nullable String latitude;

    @DataField(pos = 338, length = 5, trim = true, align = "B")
    private @Nullable String elevation;

    @DataField(pos = 343, length = 6, trim = true, align = "B")
    private @Nullable String cellSite;

    @DataField(pos = 349, length = 1, trim = true, align = "B")
    private @Nullable String sector;

    @DataField(pos = 350, length = 6, trim = true, align = "B")
    private @Nullable String tarCode;

    @DataField(pos = 356, length = 21, trim = true, align = "B")
    private @Nullable String reserved;

    @DataField(pos = 377, length = 10, trim = true, align = "B")
    private @Nullable String altNumber;

    @DataField(pos = 387, length = 8, trim = true, align = "B")
    private @Nullable String expandedExtractDate;

    @DataField(pos = 395, length = 81, trim = true, align = "B")
    private @Nullable String nenaReserved;

    @DataField(pos = 476, length = 5, trim = true, align = "B")
    private @Nullable String companyId2;

    @DataField(pos = 481, length = 31, trim = true, align = "B")
    private @Nullable String reserved2;

    @DataField(pos = 512, length = 1, trim = true, align = "B")
    private @Nullable String endMark;

    @Nullable
    String[] values() {
        return new @Nullable String[] {
            function,
            number,
            houseNumber,
            houseNumberSuffix,
            prefixDirectional,
            street,
            streetSuffix,
            postDirectional,
            community,
            state,
            location,
            customerName,
            classCode,
            typeOfService,
            exchange,
            esn,
            pilotNumber,
            orderNumber,
            extractDate,
            countyId,
            companyId,
            sourceId,
            zip,
            zipPlus4,
            generalUse,
            customerCode,
            comments,
            longitude,
            latitude,
            elevation,
            cellSite,
            sector,
            tarCode,
            reserved,
            altNumber,
            expandedExtractDate,
            nenaReserved,
            companyId2,
            reserved2,
            endMark
        };
    }
}
