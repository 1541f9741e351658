using ExcelDataReader;
using static System.Buffers.Binary.BinaryPrimitives;

namespace MstInterop.Tables.Files.Excel;

/// <summary>Refuses the impossible sizes that ExcelDataReader would allocate, or count up to, on trust.</summary>
internal static class ClaimedSizes
{
    /// <summary>Excel's last column is XFD.</summary>
    private const int MostColumns = 16_384;

    /// <summary>An xls file is a compound file, whose header has these fields by [MS-CFB] 2.2.</summary>
    public static void CheckSectors(InputFile file)
    {
        var header = file.Start.AsSpan();
        var sectorShift = ReadUInt16LittleEndian(header[30..]);
        var miniSectorShift = ReadUInt16LittleEndian(header[32..]);
        var indexSectors = ReadUInt32LittleEndian(header[72..]);
        if (sectorShift is < 7 or > 12
            || miniSectorShift > sectorShift
            || indexSectors > new FileInfo(file.Path).Length >> sectorShift)
        {
            throw new InvalidDataException("Its header claims sectors that it cannot have.");
        }
    }

    /// <summary>A sheet is as large as its furthest cell claims.</summary>
    public static void CheckSheet(IExcelDataReader sheet)
    {
        if (sheet.FieldCount is < 0 or > MostColumns || (uint)sheet.RowCount > Core.Limits.Rows)
        {
            throw new InvalidDataException($"The sheet {Words.Quote(sheet.Name)} has a cell beyond any sheet's edge.");
        }
    }
}
