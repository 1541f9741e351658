<!--
  In an assembly that is marked as trimmable, ReadyToRun compiles only what it can reach from the public methods. It
  reaches nothing through a method that is left to the JIT, as the kernels are. So the marks go after trimming.
-->
<linker>
  <assembly fullname="System.Private.CoreLib">
    <type fullname="System.Reflection.AssemblyMetadataAttribute">
      <attribute internal="RemoveAttributeInstances" />
    </type>
  </assembly>
</linker>
