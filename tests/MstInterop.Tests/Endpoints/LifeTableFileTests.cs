using MstInterop.Tables;

namespace MstInterop.Tests.Endpoints;

/// <summary>All tables here are invented.</summary>
public class LifeTableFileTests : Scratch
{
    private const string Database = """
        Nowhere, Death rates (period 1x1), \tLast modified: 01 Jan 2020;  Methods Protocol: v6 (2017)

          Year          Age             Female            Male           Total
          1990           0             0.006000        0.008000        0.007000
          1990         109             0.700000               .        0.700000
          1990         110+            0.800000               .        0.800000
          1991-          0             0.900000        0.900000        0.900000
          1991+          0             0.005000        0.007000        0.006000
          1991+        109             0.600000        0.650000        0.620000
          1991+        110+            0.750000        0.850000        0.800000

        """;

    [Theory]
    [InlineData(1990, "Female", 50, 0.006)]
    [InlineData(1990, "Female", 110, 0.8)]
    [InlineData(1990, "Male", 110, 0.008)]
    [InlineData(1991, "Male", 0, 0.007)]
    [InlineData(1991, "Male", 110, 0.85)]
    public void The_Human_Mortality_Databases_layout_is_read(int year, string sex, int age, double rate) =>
        Assert.Contains(new LifeTableRow(age, rate, sex, year), Read(Database).Rows);

    [Theory]
    [InlineData("age,rate\n0,0.01\n2,0.02\n")]
    [InlineData("Age;mx\n0-1;0,01\n2+;0,02\n")]
    [InlineData("age\tlx\thazard\n2\t9\t2e-2\n0\t10\t1e-2\n")]
    [InlineData("age,qx\n0,0.009950166250831947\n2,0.019801326693244699\n3,1\n")]
    public void Each_way_to_write_a_table_gives_the_same_rates(string text)
    {
        var rows = Read(text).Rows.ToList();
        Assert.Equal([0, 1, 2], rows.Select(row => row.Age));
        Assert.All(rows.Zip([0.01, 0.01, 0.02]), pair => Close.To(pair.Second, pair.First.Rate));
    }

    [Theory]
    [InlineData("age,deaths\n0,1\n", "It needs 'age', and 'rate'")]
    [InlineData("age,rate\n", "no rates")]
    [InlineData("age,rate\n0,5.2\n60,11\n", "per 100, 1,000 or 100,000")]
    [InlineData("age,qx\n0,5.2\n60,11\n", "a probability below 1")]
    [InlineData("age,rate\n50,0.00001\n90,0.0005\n", "a rate per day")]
    [InlineData("age,rate\n0,0.01\n365,0.001\n", "not in days or months")]
    [InlineData("age,rate\n0.5,0.01\n", "whole number of years")]
    [InlineData("age,rate\n0,-0.01\n", "0 or more")]
    [InlineData("age,rate\n0,0.01\n1,\n", "is not a number")]
    [InlineData("age,rate\n0,0.01\n0,0.02\n", "two rates for age 0")]
    [InlineData("age,year,rate\n0,90,0.01\n", "no calendar year")]
    [InlineData("age,sex,year,rate\n0,m,1990,0.01\n0,f,1991,0.01\n", "lacks age 0 of")]
    public void What_is_no_life_table_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<MstException>(() => Read(text)).Message);

    private LifeTable Read(string text) => SurvivalTable.ReadLifeTable(Write("table.txt", text));
}
