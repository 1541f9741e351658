using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using MstInterop.R;
using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

/// <summary>A file's checksums are compared, and the sizes that it claims are not taken on trust.</summary>
public class ContainerTests : Messy
{
    private static byte[] Clean => File.ReadAllBytes(Untidy("clean.csv"));

    [Theory]
    [InlineData("xl/worksheets/sheet1.xml")]
    [InlineData("xl/sharedStrings.xml")]
    [InlineData("xl/styles.xml")]
    [InlineData("xl/workbook.xml")]
    public void A_workbook_with_a_part_that_fails_its_checksum_is_damaged(string part)
    {
        var bytes = Workbook();
        IsClean(Compare(Saved("sound.xlsx", bytes)));

        // The directory at the end has each checksum 30 bytes before the entry's name.
        bytes[bytes.AsSpan().LastIndexOf(Encoding.ASCII.GetBytes(part)) - 30] ^= 1;
        Compare(Saved("bad.xlsx", bytes)).IsRefusal(2, "damaged", part, "checksum");
    }

    [Theory]
    [InlineData("r=\"C2\"", "r=\"ZZZZZZ2\"")]
    [InlineData("row r=\"2\"", "row r=\"2000000000\"")]
    public void A_cell_beyond_the_edge_of_any_sheet_is_refused_in_little_memory(string place, string claim) =>
        IsRefusedInLittleMemory(Rewritten("xl/worksheets/sheet1.xml", place, claim), "beyond any sheet's edge");

    [Theory]
    [InlineData("xl/worksheets/sheet1.xml", "dimension ref=\"A1:C", "dimension ref=\"A1:XFD999")]
    [InlineData("xl/sharedStrings.xml", "<x:sst ", "<x:sst count=\"2000000000\" uniqueCount=\"2000000000\" ")]
    public void What_a_workbook_only_announces_is_not_allocated(string part, string size, string claim)
    {
        var path = Rewritten(part, size, claim);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(CleanLines.Length - 1, SurvivalTable.Read(path).Count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
    }

    [Theory]
    [InlineData(30, 24)]
    [InlineData(32, 30)]
    [InlineData(75, 100)]
    public void An_xls_file_with_impossible_sectors_is_refused_in_little_memory(int place, byte value)
    {
        var bytes = File.ReadAllBytes(Fixture("small.xls"));
        bytes[place] = value;
        IsRefusedInLittleMemory(Saved("bad.xls", bytes), "damaged one: Its header claims sectors");
    }

    /// <summary>The fields are the checksum and the size, by their distance before the name in the directory.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(22)]
    public void A_zip_entry_is_held_to_its_checksum_and_its_size(int field)
    {
        using (var archive = ZipFile.Open(At("a.zip"), ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(Untidy("clean.csv"), "clean.csv");
        }

        var bytes = File.ReadAllBytes(At("a.zip"));
        var place = bytes.AsSpan().LastIndexOf("clean.csv"u8) - field;
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(place), 2_000_000_000);
        IsRefusedInLittleMemory(Saved("bad.zip", bytes), "damaged");
    }

    [Fact]
    public void Every_member_of_a_gzip_file_is_held_to_its_checksum_and_its_size()
    {
        List<byte[]> members = [Gzipped(Clean[..50]), Gzipped(Clean[50..90]), Gzipped(Clean[90..])];
        byte[] whole = [.. members.SelectMany(member => member)];
        IsClean(Compare(Saved("sound.gz", whole)));
        var end = 0;
        foreach (var member in members)
        {
            end += member.Length;
            foreach (var place in new[] { end - 8, end - 1 })
            {
                byte[] changed = [.. whole[..place], (byte)(whole[place] ^ 0x40), .. whole[(place + 1)..]];
                IsRefusedInLittleMemory(Saved("bad.gz", changed), "damaged");
            }
        }
    }

    /// <summary>The place, counted from the end, is in the checksum of the last block or of the stream.</summary>
    [SkippableTheory]
    [InlineData("xz", 28)]
    [InlineData("bzip2", 2)]
    public void A_packed_file_of_R_is_held_to_its_checksum(string packing, int fromEnd)
    {
        var path = MadeByR($"saveRDS(read.csv(source), path, compress = '{packing}')");
        var bytes = File.ReadAllBytes(path);
        bytes[^fromEnd] ^= 1;
        Compare(Saved("bad.rds", bytes)).IsRefusal(2, "damaged");
    }

    [SkippableFact]
    public void A_vector_that_is_longer_than_its_file_of_R_is_refused()
    {
        var bytes = File.ReadAllBytes(MadeByR("saveRDS(data.frame(group = 'A'), path, compress = FALSE)"));

        // A vector of texts has the type 16, and then its length.
        bytes[bytes.AsSpan().IndexOf(new byte[] { 0, 0, 0, 16, 0, 0, 0, 1 }) + 4] = 0x10;
        Compare(Saved("bad.rds", bytes)).IsRefusal(2, "claims more values than it holds");
    }

    internal static void IsRefusedInLittleMemory(string path, string cause)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<MstException>(() => SurvivalTable.Read(path, new() { GroupIsOptional = true }));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20 << 20);
        Assert.Contains(cause, error.Message);
    }

    internal static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Workbook()
    {
        using var book = new XLWorkbook();
        using var bytes = new MemoryStream();
        book.AddWorksheet("Data").Cell(1, 1).InsertData(CleanLines.Select(line => line.Split(',')));
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private string Rewritten(string part, string old, string replacement)
    {
        using var archive = ZipFile.Open(Saved("claims.xlsx", Workbook()), ZipArchiveMode.Update);
        using var stream = archive.GetEntry(part)!.Open();
        using var reader = new StreamReader(stream);
        var xml = reader.ReadToEnd();
        Assert.Contains(old, xml);
        stream.SetLength(0);
        stream.Write(Encoding.UTF8.GetBytes(xml.Replace(old, replacement)));
        return At("claims.xlsx");
    }

    private string MadeByR(string code)
    {
        Needs.R();
        using var session = new RscriptSession();
        var inputs = RValue.List(("source", RValue.Texts(Untidy("clean.csv"))), ("path", RValue.Texts(At("a.rds"))));
        session.Evaluate($"{code}; NULL", inputs);
        return At("a.rds");
    }

    private string Saved(string name, byte[] bytes)
    {
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }
}
